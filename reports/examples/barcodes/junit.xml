<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.codebook" tests="1" failures="0" errors="0" time="0.001">
  <testsuite name="porecert.codebook" tests="1" failures="0" errors="0" time="0.001" skipped="0">
    <testcase name="code at n=24 [exhaustive]" classname="porecert.codebook" time="0.001">
      <properties>
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="CTGGTGCTG" />
        <property name="right" value="TTAACCTTT" />
        <property name="t" value="12" />
        <property name="errors" value="12" />
        <property name="words" value="96" />
        <property name="n" value="24" />
      </properties>
      <system-out>Every pair of the 96 words was compared. They correct 12 edits; 13 edits can confuse BC12 and BC58.</system-out>
    </testcase>
  </testsuite>
</testsuites>
