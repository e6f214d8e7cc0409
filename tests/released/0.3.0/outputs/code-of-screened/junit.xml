<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="3" failures="0" errors="0" time="0.672">
  <testsuite name="porecert.certify" tests="3" failures="0" errors="0" time="0.672" skipped="0">
    <testcase name="code at k=134, n=150 [solver]" classname="porecert.certify" time="0.627">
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
        <property name="errors" value="9" />
      </properties>
      <system-out>After at most 9 edits, no read can come from two of the 4^134 codewords. This is proved from 3 finite obligations. That every message has a salt, and so a word, is an estimate.</system-out>
    </testcase>
    <testcase name="decoder at k=134, n=150 [covered]" classname="porecert.certify" time="0.021">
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
        <property name="errors" value="9" />
      </properties>
      <system-out>Directed tests sent 910 reads of 8 messages at k=134 through encode and decode. This is not a proof. The decoder's kernel was also right on 56 reads of strands at the edge of what it accepts.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=134, n=150 [solver]" classname="porecert.certify" time="0.024">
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
        <property name="errors" value="9" />
      </properties>
      <system-out>After at most 9 edits, no read decodes to another message. decode gives a message only if its word lies within t=9 of the read, and the code claim is proved at 9 edits.</system-out>
    </testcase>
  </testsuite>
</testsuites>
