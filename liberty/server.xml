<?xml version="1.0" encoding="UTF-8"?>
<!--
  This instance's own configuration. The launcher writes this file once and never again; what it keeps up to date is in
  configDropins/defaults, and this file overrides that. A saved change holds within two seconds, with no restart.
-->
<server description="Podlens">
  <!-- A setting is a variable:
  <variable name="podlens.limits.max-resource-size" value="16MiB"/>
  -->
</server>
