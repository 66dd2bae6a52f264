@echo off
rem Runs the command line from an unpacked archive. ROADTEST_OPTS adds flags for Java, such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-opens=java.base/java.nio=ALL-UNNAMED --add-modules=ALL-SYSTEM --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Ddev.roadtest.command=%~0" %ROADTEST_OPTS% -cp "%~dp0..\lib\*" dev.roadtest.cli.Main %*
exit /b %ERRORLEVEL%
