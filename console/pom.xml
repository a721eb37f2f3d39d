<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sgdiqc</groupId>
    <artifactId>sgd-iqc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sgd-iqc-console</artifactId>
  <description>What both entry points share: flags, exit codes, progress, workers.</description>

  <dependencies>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-synthesis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-sdp-mosek</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
