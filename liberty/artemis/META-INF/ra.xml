<?xml version="1.0" encoding="UTF-8"?>
<connector xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/connector_2_1.xsd"
           version="2.1" metadata-complete="true">
  <resourceadapter>
    <resourceadapter-class>org.apache.activemq.artemis.ra.ActiveMQResourceAdapter</resourceadapter-class>
    <config-property>
      <config-property-name>ConnectorClassName</config-property-name>
      <config-property-type>java.lang.String</config-property-type>
      <config-property-value>org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnectorFactory</config-property-value>
    </config-property>
    <config-property>
      <config-property-name>ConnectionParameters</config-property-name>
      <config-property-type>java.lang.String</config-property-type>
    </config-property>
    <config-property>
      <config-property-name>UserName</config-property-name>
      <config-property-type>java.lang.String</config-property-type>
    </config-property>
    <config-property>
      <config-property-name>Password</config-property-name>
      <config-property-type>java.lang.String</config-property-type>
    </config-property>
    <!-- The beans fetch nothing ahead, or quick jobs would wait behind a slow one. -->
    <config-property>
      <config-property-name>ConsumerWindowSize</config-property-name>
      <config-property-type>java.lang.Integer</config-property-type>
      <config-property-value>0</config-property-value>
    </config-property>
    <!-- A lost connection fails at once, and the beans then set theirs up again for as long as it takes. -->
    <config-property>
      <config-property-name>ReconnectAttempts</config-property-name>
      <config-property-type>java.lang.Integer</config-property-type>
      <config-property-value>0</config-property-value>
    </config-property>
    <config-property>
      <config-property-name>CallTimeout</config-property-name>
      <config-property-type>java.lang.Long</config-property-type>
      <config-property-value>5000</config-property-value>
    </config-property>
    <!-- The address that a broker gives for itself may not be the one that reaches it. -->
    <config-property>
      <config-property-name>UseTopologyForLoadBalancing</config-property-name>
      <config-property-type>java.lang.Boolean</config-property-type>
      <config-property-value>false</config-property-value>
    </config-property>
    <!-- Messages join no transaction, so there is none to recover. -->
    <config-property>
      <config-property-name>UseAutoRecovery</config-property-name>
      <config-property-type>java.lang.Boolean</config-property-type>
      <config-property-value>false</config-property-value>
    </config-property>
    <config-property>
      <config-property-name>IgnoreJTA</config-property-name>
      <config-property-type>java.lang.Boolean</config-property-type>
      <config-property-value>true</config-property-value>
    </config-property>

    <outbound-resourceadapter>
      <connection-definition>
        <managedconnectionfactory-class>org.apache.activemq.artemis.ra.ActiveMQRAManagedConnectionFactory</managedconnectionfactory-class>
        <connectionfactory-interface>jakarta.jms.ConnectionFactory</connectionfactory-interface>
        <connectionfactory-impl-class>org.apache.activemq.artemis.ra.ActiveMQRAConnectionFactoryImpl</connectionfactory-impl-class>
        <connection-interface>jakarta.jms.Session</connection-interface>
        <connection-impl-class>org.apache.activemq.artemis.ra.ActiveMQRASession</connection-impl-class>
      </connection-definition>
      <transaction-support>NoTransaction</transaction-support>
      <reauthentication-support>false</reauthentication-support>
    </outbound-resourceadapter>

    <inbound-resourceadapter>
      <messageadapter>
        <messagelistener>
          <messagelistener-type>jakarta.jms.MessageListener</messagelistener-type>
          <activationspec>
            <activationspec-class>org.apache.activemq.artemis.ra.inflow.ActiveMQActivationSpec</activationspec-class>
            <config-property>
              <config-property-name>DestinationLookup</config-property-name>
              <config-property-type>java.lang.String</config-property-type>
            </config-property>
            <config-property>
              <config-property-name>DestinationType</config-property-name>
              <config-property-type>java.lang.String</config-property-type>
            </config-property>
            <config-property>
              <config-property-name>MaxSession</config-property-name>
              <config-property-type>java.lang.Integer</config-property-type>
            </config-property>
            <config-property>
              <config-property-name>UseJNDI</config-property-name>
              <config-property-type>java.lang.Boolean</config-property-type>
            </config-property>
          </activationspec>
        </messagelistener>
      </messageadapter>
    </inbound-resourceadapter>

    <adminobject>
      <adminobject-interface>jakarta.jms.Queue</adminobject-interface>
      <adminobject-class>org.apache.activemq.artemis.jms.client.ActiveMQQueue</adminobject-class>
      <config-property>
        <config-property-name>Address</config-property-name>
        <config-property-type>java.lang.String</config-property-type>
      </config-property>
    </adminobject>
    <adminobject>
      <adminobject-interface>jakarta.jms.Topic</adminobject-interface>
      <adminobject-class>org.apache.activemq.artemis.jms.client.ActiveMQTopic</adminobject-class>
      <config-property>
        <config-property-name>Address</config-property-name>
        <config-property-type>java.lang.String</config-property-type>
      </config-property>
    </adminobject>
  </resourceadapter>
</connector>
