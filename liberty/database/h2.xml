<?xml version="1.0" encoding="UTF-8"?>
<!-- The embedded database, with the options that server-config/h2.cli explains, so that one file opens on both servers. -->
<server>
  <variable name="podlens.h2.options" defaultValue="DB_CLOSE_ON_EXIT=FALSE"/>

  <dataSource id="podlens" jndiName="jdbc/podlens" type="javax.sql.DataSource"
              isolationLevel="TRANSACTION_READ_COMMITTED" statementCacheSize="128">
    <jdbcDriver javax.sql.DataSource="org.h2.jdbcx.JdbcDataSource">
      <library>
        <file name="${podlens.drivers}/h2.jar"/>
      </library>
    </jdbcDriver>
    <properties user="podlens"
                URL="jdbc:h2:file:${podlens.h2.file};WRITE_DELAY=500;RETENTION_TIME=1000;CACHE_SIZE=32768;LOCK_TIMEOUT=30000;TRACE_LEVEL_FILE=0;QUERY_CACHE_SIZE=128;${podlens.h2.options}"/>
    <connectionManager minPoolSize="2" maxPoolSize="192" connectionTimeout="30s"/>
  </dataSource>
</server>
