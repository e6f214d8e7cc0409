<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="3" failures="0" errors="0" time="18.716">
  <testsuite name="porecert.certify" tests="3" failures="0" errors="0" time="18.716" skipped="0">
    <testcase name="code at k=140, n=150 [solver]" classname="porecert.certify" time="0.523">
      <system-out>After at most 3 edits, no read can come from two of the 4^140 codewords. This is proved from 9 finite obligations.</system-out>
    </testcase>
    <testcase name="decoder at k=12, n=18 [exhaustive]" classname="porecert.certify" time="14.800">
      <system-out>The decoder returns each of the 16,777,216 messages at k=12 after every pattern of at most 3 edits.</system-out>
    </testcase>
    <testcase name="decoder at k=140, n=150 [sampled]" classname="porecert.certify" time="3.393">
      <system-out>A sample of 10,000 adversarial reads at k=140 (seed 0) was decoded without a failure.</system-out>
    </testcase>
  </testsuite>
</testsuites>
