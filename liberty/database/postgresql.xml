<?xml version="1.0" encoding="UTF-8"?>
<server>
  <!-- A connection is not checked as it leaves the pool, which would cost a round trip. The first that fails empties the pool. -->
  <dataSource id="podlens" jndiName="jdbc/podlens" type="javax.sql.ConnectionPoolDataSource"
              isolationLevel="TRANSACTION_READ_COMMITTED" statementCacheSize="128">
    <jdbcDriver>
      <library>
        <file name="${podlens.drivers}/postgresql.jar"/>
      </library>
    </jdbcDriver>
    <!-- The detail of a server's error quotes the row that it refused. -->
    <properties.postgresql URL="${podlens.db.url}" user="${env.PODLENS_DB_USER}" password="${env.PODLENS_DB_PASSWORD}"
                           connectTimeout="2s" loginTimeout="3s" socketTimeout="35s" tcpKeepAlive="true"
                           applicationName="podlens" logServerErrorDetail="false" targetServerType="primary"
                           reWriteBatchedInserts="true"/>
    <!-- Fails on a standby, where no transaction can be made writable, and tells the application that it was checked. -->
    <onConnect>SET transaction_read_only = off; SET podlens.primary_only = on</onConnect>
    <!-- server-config/postgresql.cli gives the reasons. -->
    <onConnect>SET enable_seqscan = off; SET jit = off</onConnect>
    <!-- Each time limit that the URL, the role and the database leave unset. -->
    <onConnect>
      SELECT set_config(name, wait, false) FROM (VALUES ('lock_timeout', '10s'), ('statement_timeout', '30s'),
      ('idle_in_transaction_session_timeout', '30s')) AS limits (name, wait) WHERE current_setting(name) = '0'
    </onConnect>
    <connectionManager minPoolSize="2" maxPoolSize="64" maxIdleTime="2m" connectionTimeout="5s" purgePolicy="EntirePool"/>
  </dataSource>
</server>
