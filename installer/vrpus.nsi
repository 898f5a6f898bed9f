; The setup program. build.py defines VERSION, PROGRAM (the frozen folder), ICON, OUTPUT, COMPRESSOR and TARGET.
;   /S installs silently, /DESKTOP adds a desktop shortcut, /D=FOLDER (last, unquoted) chooses the folder.

Target ${TARGET}
SetCompressor /SOLID ${COMPRESSOR}
!if ${COMPRESSOR} == lzma
  SetCompressorDictSize 32
!endif
RequestExecutionLevel user
ManifestDPIAware true

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include WinVer.nsh
!include x64.nsh

!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\VRPUS"
!define WINDOW "$INSTDIR\vrpus-gui.exe"

Name "VRPUS"
BrandingText "VRPUS ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\VRPUS"
InstallDirRegKey HKCU "${UNINSTALL}" "InstallLocation"

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 "ProductName" "VRPUS"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileDescription" "VRPUS setup"
VIAddVersionKey /LANG=0 "LegalCopyright" "The VRPUS project"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(UninstallText)"
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "VRPUS"
!define MUI_LANGDLL_INFO "Language / 语言"
!define MUI_LANGDLL_REGISTRY_ROOT HKCU
!define MUI_LANGDLL_REGISTRY_KEY "${UNINSTALL}"
!define MUI_LANGDLL_REGISTRY_VALUENAME "SetupLanguage"
!define MUI_LANGDLL_ALWAYSSHOW
!insertmacro MUI_RESERVEFILE_LANGDLL

!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"
!insertmacro MUI_LANGUAGE "SimpChinese"

!macro Text name english chinese
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_SIMPCHINESE} "${chinese}"
!macroend
!insertmacro Text DesktopText "Desktop shortcut" "桌面快捷方式"
!insertmacro Text WorkbookText "VRPUS workbook" "VRPUS 工作簿"
!insertmacro Text RunningText "VRPUS is running. Save your work, close it, and try again." \
  "VRPUS 正在运行。请先保存并关闭它，然后重试。"
!insertmacro Text FolderText "You may not write to $INSTDIR. Run the setup again and choose another folder." \
  "没有权限写入 $INSTDIR。请重新运行安装程序并选择其他文件夹。"
!insertmacro Text SystemText "VRPUS needs 64-bit Windows 10, version 1809 (October 2018) or later." \
  "VRPUS 需要 64 位 Windows 10 1809 版（2018 年 10 月）或更高版本。"
!insertmacro Text UninstallText "VRPUS will be removed. Your workbooks, settings and depot data stay." \
  "即将卸载 VRPUS。您的工作簿、设置和油库资料会保留。"

!macro Refuse text
  MessageBox MB_OK|MB_ICONSTOP "${text}" /SD IDOK
  SetErrorLevel 2
  Quit
!macroend

; Windows does not let a running program's file be opened for writing.
!macro WaitUntilClosed file
  ${DoWhile} ${FileExists} "$INSTDIR\${file}"
    ClearErrors
    SetFileAttributes "$INSTDIR\${file}" NORMAL
    FileOpen $0 "$INSTDIR\${file}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(RunningText)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Only our own files, by name: the planner may keep workbooks in the same folder.
!macro RemoveProgram
  !insertmacro WaitUntilClosed "vrpus-gui.exe"
  !insertmacro WaitUntilClosed "vrpus.exe"
  RMDir /r "$INSTDIR\vrpus-files"
  Delete "${WINDOW}"
  Delete "$INSTDIR\vrpus.exe"
  Delete "$INSTDIR\THIRD-PARTY-LICENCES.txt"
  RMDir /r "$LOCALAPPDATA\VRPUS\compiled"
!macroend

!macro ForEachSuffix command
  !insertmacro ${command} ".xlsx"
  !insertmacro ${command} ".xlsm"
  !insertmacro ${command} ".xls"
  !insertmacro ${command} ".xlsb"
  !insertmacro ${command} ".ods"
  !insertmacro ${command} ".csv"
!macroend

; An entry under "Open with". A double click still opens Excel.
!macro OfferFor suffix
  WriteRegStr HKCU "${CLASSES}\${suffix}\OpenWithProgids" "VRPUS.Workbook" ""
!macroend

!macro WithdrawFor suffix
  DeleteRegValue HKCU "${CLASSES}\${suffix}\OpenWithProgids" "VRPUS.Workbook"
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section "VRPUS" MainSection
  SectionIn RO
  CreateDirectory "$INSTDIR"
  ClearErrors
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    !insertmacro Refuse "$(FolderText)"
  ${EndIf}
  Delete $0
  !insertmacro RemoveProgram

  SetOutPath "$INSTDIR"
  File /r "${PROGRAM}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  SetOutPath "$DOCUMENTS"  ; The shortcuts' working folder.
  CreateShortcut "$SMPROGRAMS\VRPUS.lnk" "${WINDOW}"

  WriteRegStr HKCU "${CLASSES}\VRPUS.Workbook" "" "$(WorkbookText)"
  WriteRegStr HKCU "${CLASSES}\VRPUS.Workbook\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${CLASSES}\VRPUS.Workbook\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro ForEachSuffix OfferFor
  !insertmacro TellExplorer

  WriteRegStr HKCU "${UNINSTALL}" "DisplayName" "VRPUS"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" "DisplayIcon" "${WINDOW},0"
  WriteRegStr HKCU "${UNINSTALL}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL}" "NoModify" 1
  WriteRegDWORD HKCU "${UNINSTALL}" "NoRepair" 1
  SectionGetSize ${MainSection} $0
  WriteRegDWORD HKCU "${UNINSTALL}" "EstimatedSize" $0
SectionEnd

Section /o "$(DesktopText)" DesktopSection
  CreateShortcut "$DESKTOP\VRPUS.lnk" "${WINDOW}"
SectionEnd

Section "Uninstall"
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\VRPUS.lnk"
  Delete "$DESKTOP\VRPUS.lnk"
  !insertmacro ForEachSuffix WithdrawFor
  DeleteRegKey HKCU "${CLASSES}\VRPUS.Workbook"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro TellExplorer
SectionEnd

Function .onInit
  ${IfNot} ${AtLeastWin10}
  ${OrIfNot} ${AtLeastBuild} 17763 ; Version 1809, the oldest that Qt runs on.
  ${OrIfNot} ${RunningX64}
    !insertmacro Refuse "$(SystemText)"
  ${EndIf}
  !insertmacro MUI_LANGDLL_DISPLAY
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 "/DESKTOP" $1
  ${IfNot} ${Errors}
  ${OrIf} ${FileExists} "$DESKTOP\VRPUS.lnk"
    !insertmacro SelectSection ${DesktopSection}
  ${EndIf}
FunctionEnd

Function un.onInit
  !insertmacro MUI_UNGETLANGUAGE
FunctionEnd
