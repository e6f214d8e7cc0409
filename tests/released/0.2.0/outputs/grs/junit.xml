<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="0.245">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="0.245" skipped="0">
    <testcase name="code at k=3, n=10 [solver]" classname="porecert.certify" time="0.029">
      <system-out>After at most 1 deletion, no read can come from two of the 4^3 codewords. This is proved from 6 finite obligations.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=10 [exhaustive]" classname="porecert.certify" time="0.002">
      <system-out>The decoder returns each of the 64 messages at k=3 after every pattern of at most 1 deletion.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=10 [sampled]" classname="porecert.certify" time="0.172">
      <system-out>A sample of 3,000 adversarial reads at k=3 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=10 [covered]" classname="porecert.certify" time="0.041">
      <system-out>A cover of 706 reads of 64 messages at k=3 went through encode and decode. A cover is not a proof.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=3, n=10 [exhaustive]" classname="porecert.certify" time="0.001">
      <system-out>After at most 1 deletion, no read decodes to another message. The decoder's enumeration shows it.</system-out>
    </testcase>
  </testsuite>
</testsuites>
