<?xml version="1.0" encoding="UTF-8"?>
<!--
  Liberty's own messaging engine, reachable only inside this JVM. A message is only a hint that a job waits in the
  database, and the sweeper repeats lost ones. So nothing is kept over a restart, and nothing is delivered again.
-->
<server>
  <featureManager>
    <feature>messagingClient-3.0</feature>
    <feature>messagingServer-3.0</feature>
  </featureManager>

  <wasJmsEndpoint id="InboundJmsCommsEndpoint" enabled="false"/>

  <messagingEngine>
    <fileStore path="${server.output.dir}/messaging" logFileSize="10" fileStoreSize="40"/>
    <queue id="podlens.jobs" maxRedeliveryCount="1" failedDeliveryPolicy="DISCARD"/>
    <queue id="podlens.bulk" maxRedeliveryCount="1" failedDeliveryPolicy="DISCARD"/>
    <topicSpace id="podlens.events" maxRedeliveryCount="1" failedDeliveryPolicy="DISCARD"/>
    <topicSpace id="podlens.nodes" maxRedeliveryCount="1" failedDeliveryPolicy="DISCARD"/>
  </messagingEngine>

  <jmsConnectionFactory jndiName="jms/podlens/connections">
    <properties.wasJms/>
  </jmsConnectionFactory>

  <!-- The beans fetch nothing ahead, or quick jobs would wait behind a slow one. -->
  <jmsQueue id="podlens.jobs" jndiName="jms/podlens/jobs">
    <properties.wasJms queueName="podlens.jobs" readAhead="AlwaysOff"/>
  </jmsQueue>
  <jmsQueue id="podlens.bulk" jndiName="jms/podlens/bulk">
    <properties.wasJms queueName="podlens.bulk" readAhead="AlwaysOff"/>
  </jmsQueue>
  <jmsTopic id="podlens.events" jndiName="jms/podlens/events">
    <properties.wasJms topicSpace="podlens.events" topicName="podlens.events"/>
  </jmsTopic>
  <jmsTopic id="podlens.nodes" jndiName="jms/podlens/nodes">
    <properties.wasJms topicSpace="podlens.nodes" topicName="podlens.nodes"/>
  </jmsTopic>

  <jmsActivationSpec id="podlens/LiveJobConsumer">
    <properties.wasJms destinationRef="podlens.jobs" maxConcurrency="4" maxBatchSize="1" readAhead="AlwaysOff"/>
  </jmsActivationSpec>
  <jmsActivationSpec id="podlens/BulkJobConsumer">
    <properties.wasJms destinationRef="podlens.bulk" maxConcurrency="2" maxBatchSize="1" readAhead="AlwaysOff"/>
  </jmsActivationSpec>
  <jmsActivationSpec id="podlens/NewsConsumer">
    <properties.wasJms destinationRef="podlens.nodes" maxConcurrency="1" maxBatchSize="1"/>
  </jmsActivationSpec>
</server>
