#:project ../../src/CaBp.Notebooks/CaBp.Notebooks.csproj
#:property PublishAot=false

using CaBp;
using CaBp.Notebooks.Files;
using CaBp.Notebooks.Views;

try
{
    if (args is not [var path]) throw new ArgumentException("Usage: dotnet run notebooks/scripts/solve.cs -- FILE");
    Console.WriteLine(View.Breakdown(InstanceFile.Load(path).Solve()));
    return 0;
}
catch (Exception failure) when (failure is InfeasibleException or InvalidDataException or IOException or ArgumentException or OverflowException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
