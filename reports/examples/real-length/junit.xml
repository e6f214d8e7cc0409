<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="6" failures="0" errors="0" time="4.882">
  <testsuite name="porecert.certify" tests="6" failures="0" errors="0" time="4.882" skipped="0">
    <testcase name="code at k=140, n=150 [solver]" classname="porecert.certify" time="0.309">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="140" />
        <property name="n" value="150" />
        <property name="errors" value="3" />
      </properties>
      <system-out>After at most 3 edits, no read can come from two of the 4^140 codewords. This is proved from 9 finite obligations.</system-out>
    </testcase>
    <testcase name="code at k=140, n=150 [automaton]" classname="porecert.certify" time="0.432">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="140" />
        <property name="n" value="150" />
        <property name="errors" value="3" />
      </properties>
      <system-out>After at most 3 edits, no read can come from two of the 4^140 codewords. This is proved by automata, with no lemma about bursts.</system-out>
    </testcase>
    <testcase name="decoder at k=11, n=17 [exhaustive]" classname="porecert.certify" time="1.510">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="11" />
        <property name="n" value="17" />
        <property name="errors" value="3" />
      </properties>
      <system-out>The decoder returns each of the 4,194,304 messages at k=11 after every pattern of at most 3 edits.</system-out>
    </testcase>
    <testcase name="decoder at k=140, n=150 [sampled]" classname="porecert.certify" time="0.188">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="140" />
        <property name="n" value="150" />
        <property name="errors" value="3" />
      </properties>
      <system-out>A sample of 3,000 adversarial reads at k=140 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=140, n=150 [covered]" classname="porecert.certify" time="2.392">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="140" />
        <property name="n" value="150" />
        <property name="errors" value="3" />
      </properties>
      <system-out>Directed tests sent 59,313 reads of 4,105 messages at k=140 through encode and decode. This is not a proof.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=140, n=150 [solver]" classname="porecert.certify" time="0.051">
      <properties>
        <property name="code" value="power-sum" />
        <property name="channel" value="edit" />
        <property name="q" value="4" />
        <property name="ell" value="9" />
        <property name="left" value="ACGTATTGC" />
        <property name="right" value="AGCAATACG" />
        <property name="t" value="3" />
        <property name="k" value="140" />
        <property name="n" value="150" />
        <property name="errors" value="3" />
      </properties>
      <system-out>After at most 3 edits, no read decodes to another message. decode gives a message only if its word lies within t=3 of the read, and the code claim is proved at 3 edits.</system-out>
    </testcase>
  </testsuite>
</testsuites>
