<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.roadtest</groupId>
    <artifactId>roadtest-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>roadtest-cli</artifactId>
  <name>Roadtest command line</name>
  <description>The roadtest command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-uapbev-plugin</artifactId>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.roadtest</groupId>
      <artifactId>roadtest-carla-runner</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>roadtest</finalName>
  </build>
</project>
