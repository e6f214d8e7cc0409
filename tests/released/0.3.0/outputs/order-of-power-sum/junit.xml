<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.store" tests="2" failures="0" errors="0" time="0.004">
  <testsuite name="porecert.store" tests="2" failures="0" errors="0" time="0.004" skipped="0">
    <testcase name="code at n=100 [exhaustive]" classname="porecert.store" time="0.001">
      <properties>
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="errors" value="3" />
        <property name="words" value="15" />
        <property name="n" value="100" />
      </properties>
      <system-out>After at most 3 edits, no read can come from two of the 15 words. Each pair was compared, or ruled out by an index.</system-out>
    </testcase>
    <testcase name="round-trip at code=power-sum, k=91, n=100, errors=0 [exhaustive]" classname="porecert.store" time="0.003">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="91" />
        <property name="n" value="100" />
        <property name="errors" value="0" />
      </properties>
      <system-out>Each of the 15 oligos decodes to its own message.</system-out>
    </testcase>
  </testsuite>
</testsuites>
