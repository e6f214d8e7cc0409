<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.store" tests="2" failures="0" errors="0" time="0.003">
  <testsuite name="porecert.store" tests="2" failures="0" errors="0" time="0.003" skipped="0">
    <testcase name="code at n=100 [exhaustive]" classname="porecert.store" time="0.001">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="TTCCGATCT" />
        <property name="right" value="AGATCGGAA" />
        <property name="t" value="1" />
        <property name="errors" value="1" />
        <property name="words" value="14" />
        <property name="n" value="100" />
      </properties>
      <system-out>After at most 1 deletion, no read can come from two of the 14 words. Each pair was compared, or ruled out by an index.</system-out>
    </testcase>
    <testcase name="round-trip at code=uncoded, k=100, n=100, errors=0 [exhaustive]" classname="porecert.store" time="0.002">
      <properties>
        <property name="code" value="uncoded" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="TTCCGATCT" />
        <property name="right" value="AGATCGGAA" />
        <property name="t" value="1" />
        <property name="k" value="100" />
        <property name="n" value="100" />
        <property name="errors" value="0" />
      </properties>
      <system-out>Each of the 14 oligos decodes to its own message.</system-out>
    </testcase>
  </testsuite>
</testsuites>
