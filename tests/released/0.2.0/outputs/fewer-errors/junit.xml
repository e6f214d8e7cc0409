<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="0.279">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="0.279" skipped="0">
    <testcase name="code at k=3, n=9 [solver]" classname="porecert.certify" time="0.073">
      <system-out>After at most 1 edit, no read can come from two of the 4^3 codewords. This is proved from 9 finite obligations.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [exhaustive]" classname="porecert.certify" time="0.003">
      <system-out>The decoder returns each of the 64 messages at k=3 after every pattern of at most 1 edit.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [sampled]" classname="porecert.certify" time="0.134">
      <system-out>A sample of 3,000 adversarial reads at k=3 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=3, n=9 [covered]" classname="porecert.certify" time="0.061">
      <system-out>A cover of 884 reads of 64 messages at k=3 went through encode and decode. A cover is not a proof.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=3, n=9 [exhaustive]" classname="porecert.certify" time="0.007">
      <system-out>After at most 1 edit, no read decodes to another message. The decoder's enumeration shows it.</system-out>
    </testcase>
  </testsuite>
</testsuites>
