using CaBp.Commands;
using CaBp.Tool;

return Scripts.Run((output, errors) => new InstalledCommand(output, errors), args);
