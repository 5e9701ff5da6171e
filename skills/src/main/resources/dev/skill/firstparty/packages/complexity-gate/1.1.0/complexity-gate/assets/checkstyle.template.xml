<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "configuration_1_3.dtd">
<module name="Checker">
  <property name="severity" value="warning"/>
  <property name="localeLanguage" value="en"/>
  <module name="TreeWalker">
    <module name="CyclomaticComplexity">
      <property name="max" value='{setting:complexity}'/>
    </module>
    <module name="MethodLength">
      <property name="max" value='{setting:lines}'/>
    </module>
    <module name="ParameterNumber">
      <property name="max" value='{setting:parameters}'/>
    </module>
    <module name="NestedIfDepth">
      <property name="max" value='{setting:nesting}'/>
    </module>
    <module name="NestedForDepth">
      <property name="max" value='{setting:nesting}'/>
    </module>
    <module name="NestedTryDepth">
      <property name="max" value='{setting:nesting}'/>
    </module>
  </module>
</module>
