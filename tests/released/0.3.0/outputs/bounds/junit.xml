<?xml version='1.0' encoding='utf-8'?>
<testsuites name="porecert.bounds" tests="3" failures="0" errors="0" time="0.011">
  <testsuite name="porecert.bounds" tests="3" failures="0" errors="0" time="0.011" skipped="0">
    <testcase name="bounds-order at n=5 [exhaustive]" classname="porecert.bounds" time="0.011">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="2" />
        <property name="ell" value="3" />
        <property name="left" value="100" />
        <property name="right" value="100" />
        <property name="t" value="1" />
        <property name="n" value="5" />
      </properties>
      <system-out>At each length listed, no code or lower bound exceeds the optimum or an upper bound. Holds in 33 comparisons.</system-out>
    </testcase>
    <testcase name="long-runs-mean at n=5 [exhaustive]" classname="porecert.bounds" time="0.000">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="2" />
        <property name="ell" value="3" />
        <property name="left" value="100" />
        <property name="right" value="100" />
        <property name="t" value="1" />
        <property name="n" value="5" />
      </properties>
      <system-out>The paper's μ is the exact mean number of long runs. Holds in 1 comparison.</system-out>
    </testcase>
    <testcase name="long-runs-tail at n=5 [exhaustive]" classname="porecert.bounds" time="0.000">
      <properties>
        <property name="channel" value="deletion" />
        <property name="q" value="2" />
        <property name="ell" value="3" />
        <property name="left" value="100" />
        <property name="right" value="100" />
        <property name="t" value="1" />
        <property name="n" value="5" />
      </properties>
      <system-out>Janson's inequality bounds the exact share of words with few long runs, at every threshold below μ. Holds in 1 comparison.</system-out>
    </testcase>
  </testsuite>
</testsuites>
