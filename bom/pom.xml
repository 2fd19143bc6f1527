<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dowser</groupId>
    <artifactId>dowser-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>dowser-bom</artifactId>
  <packaging>pom</packaging>
  <description>The versions of the Dowser modules that belong together</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-gp</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-density</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-acquisition</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-portfolio</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-analysis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-problems</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-runner</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dowser</groupId>
        <artifactId>dowser-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Without its parent, the published BOM pins Dowser's own modules and nothing else. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <pomElements>
            <description>keep</description>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
            <profiles>remove</profiles>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
