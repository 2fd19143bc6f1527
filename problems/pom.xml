<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dowser</groupId>
    <artifactId>dowser-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>dowser-problems</artifactId>
  <description>Test problems, error metrics and repeated comparisons</description>

  <dependencies>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-density</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-sampling</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-analysis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-gp</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dowser</groupId>
      <artifactId>dowser-acquisition</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
