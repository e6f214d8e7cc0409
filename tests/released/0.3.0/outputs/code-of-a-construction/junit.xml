<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="1" failures="0" errors="0" time="0.012">
  <testsuite name="porecert.certify" tests="1" failures="0" errors="0" time="0.012" skipped="0">
    <testcase name="code at n=20 [automaton]" classname="porecert.certify" time="0.012">
      <properties>
        <property name="code" value="their_machine:Runs" />
        <property name="channel" value="deletion" />
        <property name="q" value="4" />
        <property name="ell" value="6" />
        <property name="left" value="TATTGC" />
        <property name="right" value="AGCAAT" />
        <property name="t" value="1" />
        <property name="n" value="20" />
        <property name="errors" value="1" />
        <property name="set" value="modulus: 29" />
      </properties>
      <system-out>After at most 1 deletion, no read can come from two words of one code. This is proved by automata, at n=20. The 1,099,511,627,776 words fall into at most 29 codes, and the best has a redundancy of at most 2.43 symbols.</system-out>
    </testcase>
  </testsuite>
</testsuites>
