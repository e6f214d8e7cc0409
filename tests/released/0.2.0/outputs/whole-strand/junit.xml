<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="5" failures="0" errors="0" time="0.207">
  <testsuite name="porecert.certify" tests="5" failures="0" errors="0" time="0.207" skipped="0">
    <testcase name="code at k=4, n=4 [solver]" classname="porecert.certify" time="0.037">
      <system-out>After at most 1 deletion, no read can come from two of the 4^4 codewords. This is proved by one query on the whole strand.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=4 [exhaustive]" classname="porecert.certify" time="0.003">
      <system-out>The decoder returns each of the 256 messages at k=4 after every pattern of at most 1 deletion.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=4 [sampled]" classname="porecert.certify" time="0.120">
      <system-out>A sample of 3,000 adversarial reads at k=4 (seed 0) was decoded without a failure.</system-out>
    </testcase>
    <testcase name="decoder at k=4, n=4 [covered]" classname="porecert.certify" time="0.046">
      <system-out>A cover of 1,146 reads of 256 messages at k=4 went through encode and decode. A cover is not a proof.</system-out>
    </testcase>
    <testcase name="no-wrong-message at k=4, n=4 [exhaustive]" classname="porecert.certify" time="0.001">
      <system-out>After at most 1 deletion, no read decodes to another message. The decoder's enumeration shows it.</system-out>
    </testcase>
  </testsuite>
</testsuites>
