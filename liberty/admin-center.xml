<?xml version="1.0" encoding="UTF-8"?>
<!-- The console. The launcher adds this file only when PODLENS_ADMIN_PASSWORD is set. -->
<server>
  <featureManager>
    <feature>adminCenter-1.0</feature>
  </featureManager>

  <httpEndpoint id="management" host="127.0.0.1" httpPort="-1" httpsPort="${podlens.management.port}"/>

  <!-- Every page and API of the console goes to this host, which no request to the public port can reach. -->
  <variable name="admin.virtual.host" value="management"/>
  <virtualHost id="management" allowFromEndpointRef="management">
    <hostAlias>127.0.0.1:${podlens.management.port}</hostAlias>
    <hostAlias>localhost:${podlens.management.port}</hostAlias>
  </virtualHost>
  <virtualHost id="default_host" allowFromEndpointRef="defaultHttpEndpoint"/>

  <quickStartSecurity userName="admin" userPassword="${env.PODLENS_ADMIN_PASSWORD}"/>
  <!-- The keys are made anew at each start. -->
  <keyStore id="defaultKeyStore" password="${env.PODLENS_KEYS_PASSWORD}"/>
  <ltpa keysPassword="${env.PODLENS_KEYS_PASSWORD}"/>

  <remoteFileAccess>
    <writeDir>${server.config.dir}</writeDir>
  </remoteFileAccess>
</server>
