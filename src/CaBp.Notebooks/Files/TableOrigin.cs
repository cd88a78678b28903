using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Files;

/// <summary>Opens an input once to read it, and again whenever the user's own rows are wanted.</summary>
internal sealed class TableOrigin(
    LoadOptions options,
    Func<InputFiles, Input> open,
    Dictionary<string, DateTime> written
) : IOrigin
{
    public IEnumerable<string> Files => written.Keys;

    public static Reading Read(InputFiles files, LoadOptions options, Func<InputFiles, Input> open)
    {
        var input = open(files);
        var origin = new TableOrigin(options, open, files.Paths.ToDictionary(path => path, File.GetLastWriteTimeUtc));
        return TableReader.Read(input, new OptionParser(options, input).ToStated(), origin);
    }

    public (OwnTable Jobs, OwnTable Machines) Copy(Reading reading)
    {
        if (Files.FirstOrDefault(path => File.GetLastWriteTimeUtc(path) != written[path]) is { } changed)
            throw HasChanged(changed);
        using var files = new InputFiles(options);
        using var draft = Reread();

        // A frame has no time of writing.
        return AreEqual(draft.Instance, reading.Instance)
            ? (new TableCopier(draft, Side.Jobs).Copy(), new TableCopier(draft, Side.Machines).Copy())
            : throw HasChanged(reading.Source);

        Draft Reread()
        {
            try
            {
                return new(open(files), reading.Stated);
            }
            catch (InvalidDataException refusal)
            {
                throw HasChanged(reading.Source, refusal);
            }
        }
    }

    private static bool AreEqual(Instance one, Instance other) =>
        one.JobNames.Zip(one.Penalties).SequenceEqual(other.JobNames.Zip(other.Penalties))
        && one.MachineNames.Zip(one.Lower, one.Upper).SequenceEqual(other.MachineNames.Zip(other.Lower, other.Upper))
        && one.Pairs.SequenceEqual(other.Pairs);

    private static InvalidDataException HasChanged(string source, Exception? cause = null) =>
        new($"{source}: it has changed since it was read. Read it and solve it again.", cause);
}
