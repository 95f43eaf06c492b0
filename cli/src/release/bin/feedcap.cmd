@echo off
rem Runs FeedCap. It needs Java 17 or newer: JAVA_HOME chooses it, and JAVA_OPTS adds options such as -Xmx4g.
setlocal DisableDelayedExpansion

set "FEEDCAP_JAVA="
if defined JAVA_HOME goto from_home
for %%J in (java.exe) do set "FEEDCAP_JAVA=%%~$PATH:J"
goto check

:from_home
set "FEEDCAP_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
if not defined FEEDCAP_JAVA goto no_java
if not exist "%FEEDCAP_JAVA%" goto no_java

rem Java refuses two collectors, so these defaults hold only where the user gives no options.
set "FEEDCAP_OPTIONS=-XX:+UseSerialGC -XX:MaxRAMPercentage=70"
if defined JAVA_TOOL_OPTIONS set "FEEDCAP_OPTIONS="
if defined JDK_JAVA_OPTIONS set "FEEDCAP_OPTIONS="
if defined JAVA_OPTS set "FEEDCAP_OPTIONS="

rem Java's optimising compiler is to take the power flow first, and not the code that reads the inputs.
set "FEEDCAP_COMPILER=-XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=200000 -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,org.feedcap.powerflow.internal.vector.*::*,0.05"

"%FEEDCAP_JAVA%" %FEEDCAP_COMPILER% %FEEDCAP_OPTIONS% %JAVA_OPTS% -jar "%~dp0..\java\feedcap.jar" %*
exit /b %ERRORLEVEL%

:no_java
echo feedcap: there is no Java in JAVA_HOME or on the path; install Java 17 or newer. 1>&2
exit /b 1
