<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.certify" tests="3" failures="0" errors="0" time="7.319">
  <testsuite name="porecert.certify" tests="3" failures="0" errors="0" time="7.319" skipped="0">
    <testcase name="code at k=143, n=150 [solver]" classname="porecert.certify" time="0.077">
      <system-out>After at most 2 deletions, no read can come from two of the 4^143 codewords. This is proved from 9 finite obligations.</system-out>
    </testcase>
    <testcase name="decoder at k=12, n=16 [exhaustive]" classname="porecert.certify" time="5.953">
      <system-out>The decoder returns each of the 16,777,216 messages at k=12 after every pattern of at most 2 deletions.</system-out>
    </testcase>
    <testcase name="decoder at k=143, n=150 [sampled]" classname="porecert.certify" time="1.289">
      <system-out>A sample of 10,000 adversarial reads at k=143 (seed 0) was decoded without a failure.</system-out>
    </testcase>
  </testsuite>
</testsuites>
