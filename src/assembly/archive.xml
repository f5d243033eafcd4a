<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>podlens</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/podlens.war</source>
    </file>
    <!-- The launcher fetches the servers and the drivers at the versions that it names. -->
    <file>
      <source>pom.xml</source>
    </file>
    <file>
      <source>README.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>launcher</directory>
    </fileSet>
    <fileSet>
      <directory>server-config</directory>
    </fileSet>
    <fileSet>
      <directory>liberty</directory>
    </fileSet>
    <fileSet>
      <directory>docs</directory>
    </fileSet>
  </fileSets>
</assembly>
