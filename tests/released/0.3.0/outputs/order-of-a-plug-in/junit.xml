<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.store" tests="2" failures="0" errors="0" time="0.003">
  <testsuite name="porecert.store" tests="2" failures="0" errors="0" time="0.003" skipped="0">
    <testcase name="code at n=120 [exhaustive]" classname="porecert.store" time="0.001">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="AGATGT" />
        <property name="right" value="CTGAGC" />
        <property name="t" value="1" />
        <property name="errors" value="1" />
        <property name="words" value="19" />
        <property name="n" value="120" />
      </properties>
      <system-out>After at most 1 deletion, no read can come from two of the 19 words. Each pair was compared, or ruled out by an index.</system-out>
    </testcase>
    <testcase name="round-trip at code=their_copies:Copies, k=60, n=120, errors=0, set copies=2 [exhaustive]" classname="porecert.store" time="0.002">
      <properties>
        <property name="code" value="their_copies:Copies" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="AGATGT" />
        <property name="right" value="CTGAGC" />
        <property name="t" value="1" />
        <property name="k" value="60" />
        <property name="n" value="120" />
        <property name="errors" value="0" />
        <property name="set" value="copies: 2" />
      </properties>
      <system-out>Each of the 19 oligos decodes to its own message.</system-out>
    </testcase>
  </testsuite>
</testsuites>
