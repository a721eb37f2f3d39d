<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sgdiqc</groupId>
    <artifactId>sgd-iqc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>sgd-iqc-experiments</artifactId>
  <description>The figures.</description>

  <properties>
    <exec.skip>false</exec.skip>
    <!-- The timer of the progress bar is a daemon thread that Maven would wait for. -->
    <exec.cleanupDaemonThreads>false</exec.cleanupDaemonThreads>
    <exec.mainClass>org.sgdiqc.experiments.ReproduceCommand</exec.mainClass>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sgdiqc</groupId>
      <artifactId>sgd-iqc-console</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../examples</directory>
        <targetPath>org/sgdiqc/experiments</targetPath>
        <includes>
          <include>clusters.csv</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
