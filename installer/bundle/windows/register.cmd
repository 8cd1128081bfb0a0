@echo off
rem Makes Yoyu open this user's .yoyu files. With --remove, undoes that.
setlocal DisableDelayedExpansion
set "program=%~dp0yoyu-desktop.exe"
set "classes=HKCU\Software\Classes"
if "%~1"=="" goto add
if "%~1"=="--remove" goto remove
echo usage: register.cmd [--remove]
exit /b 2

:add
rem Each path is expanded inside quotes as cmd counts them, so that an ampersand in it is only text.
reg add "%classes%\Yoyu.Study" /ve /d "Yoyu study" /f >nul || goto failed
reg add "%classes%\Yoyu.Study\DefaultIcon" /ve /d "%program%,0" /f >nul || goto failed
reg add "%classes%\Yoyu.Study\shell\open\command" /ve /d ^"\"%program%\" \"%%1\"^" /f >nul || goto failed
reg add "%classes%\.yoyu" /ve /d "Yoyu.Study" /f >nul || goto failed
echo Yoyu opens .yoyu files. Run this again if you move its folder.
pause
exit /b 0

:remove
reg delete "%classes%\Yoyu.Study" /f >nul 2>&1
reg delete "%classes%\.yoyu" /ve /f >nul 2>&1
echo Yoyu is no longer registered.
exit /b 0

:failed
echo The file type could not be registered.
pause
exit /b 1
