<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="4.724">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="4.724" skipped="0">
    <testcase name="code at k=134, n=150 [solver]" classname="porecert.certify" time="2.715">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="errors" value="9" />
      </properties>
      <system-out>After at most 9 edits, no read can come from two of the 4^134 codewords. This is proved from 3 finite obligations. That every message has a salt, and so a word, is an estimate.</system-out>
    </testcase>
    <testcase name="decoder at ell=2, left=GC, right=AG, t=2, k=2, n=14, checks=0, errors=2 [exhaustive]" classname="porecert.certify" time="0.926">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="2" />
        <property name="left" value="GC" />
        <property name="right" value="AG" />
        <property name="t" value="2" />
        <property name="k" value="2" />
        <property name="n" value="14" />
        <property name="checks" value="0" />
        <property name="errors" value="2" />
      </properties>
      <system-out>The decoder returns each of the 16 messages at k=2 after every pattern of at most 2 edits.</system-out>
    </testcase>
    <testcase name="decoder at k=134, n=150 [sampled]" classname="porecert.certify" time="0.972">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="errors" value="9" />
      </properties>
      <system-out>A sample of 3,000 adversarial reads at k=134 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=134, n=150 [covered]" classname="porecert.certify" time="0.046">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="errors" value="9" />
      </properties>
      <system-out>Directed tests sent 15,581 reads of 33 messages at k=134 through encode and decode. This is not a proof. The decoder's kernel was also right on 152 reads of strands at the edge of what it accepts.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=134, n=150 [solver]" classname="porecert.certify" time="0.065">
      <properties>
        <property name="code" value="screened" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="9" />
        <property name="k" value="134" />
        <property name="n" value="150" />
        <property name="checks" value="6" />
        <property name="errors" value="9" />
      </properties>
      <system-out>After at most 9 edits, no read decodes to another message. decode gives a message only if its word lies within t=9 of the read, and the code claim is proved at 9 edits.</system-out>
    </testcase>
  </testsuite>
</testsuites>
