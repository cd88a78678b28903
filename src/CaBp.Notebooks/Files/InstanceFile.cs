using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;

namespace CaBp.Notebooks.Files;

/// <summary>Reads and writes instances as CSV or JSON, by the file's extension.</summary>
public static class InstanceFile
{
    /// <summary>Reads an instance.</summary>
    /// <exception cref="InvalidDataException">The file holds no valid instance.</exception>
    public static Instance Load(string path)
    {
        try
        {
            return IsJson(path) ? FromJson(JsonNode.Parse(File.ReadAllText(path))!) : FromCsv(path);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or JsonException or InvalidOperationException)
        {
            throw new InvalidDataException($"{path}: {failure.Message}", failure);
        }
    }

    /// <summary>Writes an instance.</summary>
    public static void Save(Instance instance, string path)
    {
        int[] machines = [.. Enumerable.Range(0, instance.MachineCount)], jobs = [.. Enumerable.Range(0, instance.JobCount)];
        if (IsJson(path))
        {
            var costs = machines.Select(machine => jobs.Select(job => Cell(instance.Cost(machine, job))));
            File.WriteAllText(path, JsonSerializer.Serialize(
                new { version = 1, machines = instance.MachineNames, jobs = instance.JobNames, costs, penalties = instance.Penalties.Select(Cell), lower = instance.Lower, upper = instance.Upper }));
            return;
        }

        using var writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).ToFile(path);
        Write(["job", .. instance.MachineNames, "penalty"]);
        foreach (int job in jobs) Write([instance.JobNames[job], .. machines.Select(machine => Cell(instance.Cost(machine, job))), Cell(instance.Penalties[job])]);
        Write(["lower", .. instance.Lower, null]);
        Write(["upper", .. instance.Upper, null]);

        void Write(object?[] cells)
        {
            using var row = writer.NewRow();
            for (int column = 0; column < cells.Length; column++) row[column].Set(Convert.ToString(cells[column], CultureInfo.InvariantCulture));
        }

        static double? Cell(double value) => double.IsInfinity(value) ? null : value;
    }

    private static bool IsJson(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static Instance FromJson(JsonNode file)
    {
        double?[][] costs = Member<double?[][]>("costs");
        return Instance.FromFunction(
            (machine, job) => costs.ElementAt(machine).ElementAt(job) ?? double.PositiveInfinity,
            Member<double?[]>("penalties").Select(penalty => penalty ?? double.PositiveInfinity),
            Member<int?[]>("lower").Select(bound => bound ?? 0),
            Member<int?[]>("upper").Select(bound => bound ?? int.MaxValue),
            file["machines"].Deserialize<string[]>(),
            file["jobs"].Deserialize<string[]>());

        T Member<T>(string name) => file[name].Deserialize<T>() ?? throw new FormatException($"\"{name}\" is missing.");
    }

    private static Instance FromCsv(string path)
    {
        using var reader = Sep.New(',').Reader(options => options with { HasHeader = false, Unescape = true }).FromFile(path);
        var rows = new List<string[]>();
        foreach (var row in reader) rows.Add(row[..].ToStringsArray());
        if (rows is not [[_, .., "penalty"], .., ["lower", ..], ["upper", ..]]) throw new FormatException("Expected a penalty column last, and lower and upper rows below the jobs.");
        var jobs = rows[1..^2];
        return Instance.FromFunction(
            (machine, job) => Parse(jobs[job][machine + 1], double.PositiveInfinity), jobs.Select(job => Parse(job[^1], double.PositiveInfinity)),
            rows[^2][1..^1].Select(bound => Parse(bound, 0)), rows[^1][1..^1].Select(bound => Parse(bound, int.MaxValue)), rows[0][1..^1], jobs.Select(job => job[0]));

        static T Parse<T>(string cell, T empty) where T : IParsable<T> => cell.Length == 0 ? empty : T.Parse(cell, CultureInfo.InvariantCulture);
    }
}
