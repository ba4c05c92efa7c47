<!-- The tests call Schwirl as a library, so its libraries' logging is theirs to turn off. -->
<configuration>
  <root level="off"/>
</configuration>
