<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <!-- A stored text comes back with the content type that it was given, whatever its encoding. -->
  <context-param>
    <param-name>resteasy.add.charset</param-name>
    <param-value>false</param-value>
  </context-param>
</web-app>
