<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.codebook" tests="2" failures="0" errors="0" time="0.001">
  <testsuite name="porecert.codebook" tests="2" failures="0" errors="0" time="0.001" skipped="0">
    <testcase name="code at n=10 [exhaustive]" classname="porecert.codebook" time="0.000">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="2" />
        <property name="errors" value="2" />
        <property name="words" value="3" />
        <property name="n" value="10" />
      </properties>
      <system-out>Every pair of the 3 words was compared. They correct 14 deletions; 15 deletions can confuse first and second.</system-out>
    </testcase>
    <testcase name="limits at max_run=3, gc=30-70, avoid=GAATTC [exhaustive]" classname="porecert.codebook" time="0.000">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="max_run" value="3" />
        <property name="gc" value="30-70" />
        <property name="avoid" value="GAATTC" />
      </properties>
      <system-out>Each of the 3 words keeps max_run=3, gc=30-70, avoid=GAATTC.</system-out>
    </testcase>
  </testsuite>
</testsuites>
