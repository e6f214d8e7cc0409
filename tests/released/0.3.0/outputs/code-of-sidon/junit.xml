<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="6" failures="0" errors="0" time="0.144">
  <testsuite name="porecert.certify" tests="6" failures="0" errors="0" time="0.144" skipped="0">
    <testcase name="code at k=3, n=9 [solver]" classname="porecert.certify" time="0.041">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>After at most 1 deletion, no read can come from two of the 4^3 codewords. This is proved from 6 finite obligations.</system-out>
    </testcase>
    <testcase name="code at k=3, n=9 [automaton]" classname="porecert.certify" time="0.041">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>After at most 1 deletion, no read can come from two of the 4^3 codewords. This is proved by automata, with no lemma about bursts.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [exhaustive]" classname="porecert.certify" time="0.003">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>The decoder returns each of the 64 messages at k=3 after every pattern of at most 1 deletion.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [sampled]" classname="porecert.certify" time="0.057">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>A sample of 3,000 adversarial reads at k=3 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [covered]" classname="porecert.certify" time="0.001">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>Directed tests sent 803 reads of 64 messages at k=3 through encode and decode. This is not a proof.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=3, n=9 [exhaustive]" classname="porecert.certify" time="0.001">
      <properties>
        <property name="code" value="sidon" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="k" value="3" />
        <property name="n" value="9" />
        <property name="tail" value="repetition" />
        <property name="weights" value="1, 2, 3, 4, 5, 6, 7, 8" />
        <property name="modulus" value="11" />
        <property name="errors" value="1" />
      </properties>
      <system-out>After at most 1 deletion, no read decodes to another message. The decoder's enumeration shows it.</system-out>
    </testcase>
  </testsuite>
</testsuites>
