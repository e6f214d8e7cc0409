<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.store" tests="3" failures="0" errors="0" time="0.016">
  <testsuite name="porecert.store" tests="3" failures="0" errors="0" time="0.016" skipped="0">
    <testcase name="code at n=150 [exhaustive]" classname="porecert.store" time="0.001">
      <properties>
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="GTCAGATGT" />
        <property name="right" value="CTGAGCCAG" />
        <property name="t" value="9" />
        <property name="errors" value="9" />
        <property name="words" value="6" />
        <property name="n" value="150" />
      </properties>
      <system-out>After at most 9 edits, no read can come from two of the 6 words. Each pair was compared, or ruled out by an index.</system-out>
    </testcase>
    <testcase name="limits at code=screened, k=134, n=150, checks=6, max_run=3, gc=45-55, avoid=GAATTC, errors=0 [exhaustive]" classname="porecert.store" time="0.000">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="GTCAGATGT" />
        <property name="right" value="CTGAGCCAG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="max_run" value="3" />
        <property name="gc" value="45-55" />
        <property name="avoid" value="GAATTC" />
        <property name="errors" value="0" />
      </properties>
      <system-out>Each of the 6 words keeps max_run=3, gc=45-55, avoid=GAATTC.</system-out>
    </testcase>
    <testcase name="round-trip at code=screened, k=134, n=150, checks=6, max_run=3, gc=45-55, avoid=GAATTC, errors=0 [exhaustive]" classname="porecert.store" time="0.015">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="GTCAGATGT" />
        <property name="right" value="CTGAGCCAG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="max_run" value="3" />
        <property name="gc" value="45-55" />
        <property name="avoid" value="GAATTC" />
        <property name="errors" value="0" />
      </properties>
      <system-out>Each of the 6 oligos decodes to its own message.</system-out>
    </testcase>
  </testsuite>
</testsuites>
