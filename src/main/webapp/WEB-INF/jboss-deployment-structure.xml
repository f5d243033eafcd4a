<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <deployment>
    <!-- Podlens does not use Bean Validation. Its subsystem and its two modules only work, or go, together. -->
    <exclude-subsystems>
      <subsystem name="bean-validation"/>
    </exclude-subsystems>
    <exclusions>
      <module name="org.hibernate.validator.cdi"/>
      <module name="org.jboss.resteasy.resteasy-validator-provider"/>
      <!-- WildFly would put its own, older Jackson in front of the one in the WAR. -->
      <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
      <module name="com.fasterxml.jackson.core.jackson-annotations"/>
      <module name="com.fasterxml.jackson.core.jackson-core"/>
      <module name="com.fasterxml.jackson.core.jackson-databind"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jdk8"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jsr310"/>
      <module name="com.fasterxml.jackson.jakarta.jackson-jakarta-json-provider"/>
      <!-- It would also give the libraries in the WAR a log, where they can quote content. -->
      <module name="org.slf4j"/>
      <module name="org.slf4j.impl"/>
      <module name="org.slf4j.jcl-over-slf4j"/>
    </exclusions>
    <dependencies>
      <!-- HttpClient sets socket options through it. -->
      <module name="jdk.net"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
