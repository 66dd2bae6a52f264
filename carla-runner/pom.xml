<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.roadtest</groupId>
    <artifactId>roadtest-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>roadtest-carla-runner</artifactId>
  <name>Roadtest CARLA runner</name>
  <description>Runs cases on a CARLA server.</description>

  <dependencies>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.msgpack</groupId>
      <artifactId>msgpack-core</artifactId>
      <version>0.9.12</version>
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
  </dependencies>
</project>
