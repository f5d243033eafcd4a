<?xml version="1.0" encoding="UTF-8"?>
<!-- Replaces the H2 in WildFly with the one in pom.xml, so that a data folder does not depend on the server. -->
<module name="com.h2database.h2" xmlns="urn:jboss:module:1.9">
  <resources>
    <resource-root path="h2.jar"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.net"/>
  </dependencies>
</module>
