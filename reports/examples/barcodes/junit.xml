<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.codebook" tests="1" failures="0" errors="0" time="0.005">
  <testsuite name="porecert.codebook" tests="1" failures="0" errors="0" time="0.005" skipped="0">
    <testcase name="code at n=24 [exhaustive]" classname="porecert.codebook" time="0.005">
      <system-out>Every pair of the 96 words was compared. They correct 21 deletions; 22 deletions can confuse BC10 and BC51.</system-out>
    </testcase>
  </testsuite>
</testsuites>
