<?xml version="1.0" encoding="UTF-8"?>
<server>
  <featureManager>
    <feature>cdi-4.0</feature>
    <feature>concurrent-3.0</feature>
    <feature>enterpriseBeansLite-4.0</feature>
    <feature>jndi-1.0</feature>
    <feature>mdb-4.0</feature>
    <feature>mpConfig-3.1</feature>
    <feature>persistence-3.1</feature>
    <feature>restfulWS-3.1</feature>
    <!-- Without it, Liberty ignores the application's servlet filter and says nothing. -->
    <feature>servlet-6.0</feature>
    <feature>websocket-2.1</feature>
  </featureManager>

  <webApplication id="podlens" name="podlens" location="${podlens.war}" contextRoot="/">
    <!-- The application uses EclipseLink's own classes, to keep stored values out of failures. -->
    <classloader apiTypeVisibility="+third-party"/>
  </webApplication>

  <!-- A WAR that is being replaced must not restart the application under a request. -->
  <applicationMonitor updateTrigger="disabled" dropinsEnabled="false"/>
  <!-- The port opens only when the application has started, however long a migration takes. -->
  <applicationManager startTimeout="1h"/>
  <!-- Implicit bean archives would have Liberty search every library in the WAR. -->
  <cdi enableImplicitBeanArchives="false"/>
</server>
