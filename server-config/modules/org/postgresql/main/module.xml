<?xml version="1.0" encoding="UTF-8"?>
<!-- The JDBC driver, at the version in pom.xml. The launcher puts the jar beside this file. -->
<module name="org.postgresql" xmlns="urn:jboss:module:1.9">
  <resources>
    <resource-root path="postgresql.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.net"/>
  </dependencies>
</module>
