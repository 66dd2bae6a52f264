<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.roadtest</groupId>
    <artifactId>roadtest-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>roadtest-scenarios</artifactId>
  <name>Roadtest scenarios</name>
  <description>Our suites, built as a user's project is.</description>

  <dependencies>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-reports</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-uapbev-plugin</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
