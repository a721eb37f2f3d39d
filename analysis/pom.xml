<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sgdiqc</groupId>
    <artifactId>sgd-iqc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sgd-iqc-analysis</artifactId>
  <description>Rate and variance bounds, lower bounds and certificates.</description>

  <dependencies>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-recipe</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-iqc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
