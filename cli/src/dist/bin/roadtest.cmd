@echo off
rem Runs the command line from an unpacked archive. ROADTEST_OPTS adds flags for Java, such as -Xmx1g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java warns whenever it has the Vector API, so only a command that may drive with it gets it.
set "VECTORS="
for %%c in (run audit search open-loop record calibrate doctor) do if "%~1"=="%%c" set "VECTORS=--add-modules=ALL-SYSTEM"
"%JAVA%" --add-opens=java.base/java.nio=ALL-UNNAMED %VECTORS% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Ddev.roadtest.command=%~0" %ROADTEST_OPTS% -cp "%~dp0..\lib\*" dev.roadtest.cli.Main %*
exit /b %ERRORLEVEL%
