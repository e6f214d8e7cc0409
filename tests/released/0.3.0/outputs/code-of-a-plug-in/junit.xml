<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="2" failures="0" errors="0" time="0.259">
  <testsuite name="porecert.certify" tests="2" failures="0" errors="0" time="0.259" skipped="0">
    <testcase name="code at k=2, n=4 [exhaustive]" classname="porecert.certify" time="0.001">
      <properties>
        <property name="code" value="their_copies:Copies" />
        <property name="channel" value="deletion" />
        <property name="q" value="2" />
        <property name="ell" value="3" />
        <property name="left" value="100" />
        <property name="right" value="100" />
        <property name="t" value="1" />
        <property name="k" value="2" />
        <property name="n" value="4" />
        <property name="errors" value="1" />
        <property name="set" value="copies: 2" />
      </properties>
      <system-out>Every pair of the 4 words was compared. They correct 1 deletion; 2 deletions can confuse 01 and 11.</system-out>
    </testcase>
    <testcase name="decoder at k=2, n=4 [exhaustive]" classname="porecert.certify" time="0.258">
      <properties>
        <property name="code" value="their_copies:Copies" />
        <property name="channel" value="deletion" />
        <property name="q" value="2" />
        <property name="ell" value="3" />
        <property name="left" value="100" />
        <property name="right" value="100" />
        <property name="t" value="1" />
        <property name="k" value="2" />
        <property name="n" value="4" />
        <property name="errors" value="1" />
        <property name="set" value="copies: 2" />
      </properties>
      <system-out>The decoder returns each of the 4 messages at k=2 after every pattern of at most 1 deletion.</system-out>
    </testcase>
  </testsuite>
</testsuites>
