<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="0.314">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="0.314" skipped="0">
    <testcase name="code at k=4, n=9 [solver]" classname="porecert.certify" time="0.023">
      <system-out>After at most 1 deletion, no read can come from two of the 4^4 codewords. This is proved from 1 finite obligation. That every message has a salt, and so a word, is an estimate.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=8, checks=0 [exhaustive]" classname="porecert.certify" time="0.080">
      <system-out>The decoder returns each of the 256 messages at k=4 after every pattern of at most 1 deletion.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=9 [sampled]" classname="porecert.certify" time="0.195">
      <system-out>A sample of 3,000 adversarial reads at k=4 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=9 [covered]" classname="porecert.certify" time="0.015">
      <system-out>A cover of 148 reads of 8 messages at k=4 went through encode and decode. A cover is not a proof. The decoder's kernel was also right on 18 reads of strands planted at the edge of the ban.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=4, n=9 [solver]" classname="porecert.certify" time="0.002">
      <system-out>After at most 1 deletion, no read decodes to another message. decode gives a message only if its word lies within t=1 of the read, and the code claim is proved at 1 deletion.</system-out>
    </testcase>
  </testsuite>
</testsuites>
