<?xml version="1.0" encoding="UTF-8"?>
<!-- Artemis publishes its resource adapter as a plain jar. This gathers it with what it needs; ra.xml makes it a RAR. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.podlens</groupId>
  <artifactId>podlens-artemis-adapter</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-jakarta-ra</artifactId>
      <version>2.57.0</version>
    </dependency>
    <!-- Sends the adapter's messages to the server's log. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-jdk14</artifactId>
      <version>2.0.18</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <includeScope>runtime</includeScope>
          <!-- The server has its own. -->
          <excludeGroupIds>jakarta</excludeGroupIds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
