using System.Collections;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>
/// Pairs in the order read, packed seven bits to a byte. A typical pair takes 5 or 6 bytes instead of 16, and the
/// list grows a block at a time, so it is never copied.
/// </summary>
internal sealed class PairList : IReadOnlyCollection<(int Machine, int Job, double Cost)>
{
    private const int BlockSize = 1 << 16;
    private const double Hundredths = 100;

    // The low two bits of a cost's code say what the rest is. The bits of any other double follow its code.
    private const ulong AsWhole = 0;
    private const ulong AsHundredths = 1;
    private const ulong AsBits = 2;

    private readonly List<byte[]> blocks = [];
    private long length;
    private int lastJob;

    public int Count { get; private set; }

    public void Add(int machine, int job, double cost)
    {
        Write((ulong)machine);
        Write(Unsigned(job - lastJob));
        WriteCost(cost);
        lastJob = job;
        Count++;
    }

    public IEnumerator<(int Machine, int Job, double Cost)> GetEnumerator()
    {
        long position = 0;
        int job = 0;
        for (int pair = 0; pair < Count; pair++)
        {
            int machine = (int)Read(ref position);
            job += (int)Signed(Read(ref position));
            yield return (machine, job, ReadCost(ref position));
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The same pairs at other costs, with no copy.</summary>
    public IReadOnlyCollection<(int Machine, int Job, double Cost)> WithCosts(Func<double, double> cost) =>
        new Repriced(this, cost);

    // 0, −1, 1, −2, … become 0, 1, 2, 3, …, so that small negatives stay short.
    private static ulong Unsigned(long value) => (ulong)((value << 1) ^ (value >> 63));

    private static long Signed(ulong code) => (long)(code >> 1) ^ -(long)(code & 1);

    private void WriteCost(double cost)
    {
        double hundredths = Math.Round(cost * Hundredths);
        if (!(Math.Abs(hundredths) < 1e15 && hundredths / Hundredths == cost))
        {
            Write(AsBits);
            Write(BitConverter.DoubleToUInt64Bits(cost));
        }
        else if (double.IsInteger(cost))
        {
            Write(4 * Unsigned((long)cost) + AsWhole);
        }
        else
        {
            Write(4 * Unsigned((long)hundredths) + AsHundredths);
        }
    }

    private double ReadCost(ref long position)
    {
        ulong code = Read(ref position);
        return (code % 4) switch
        {
            AsWhole => Signed(code / 4),
            AsHundredths => Signed(code / 4) / Hundredths,
            _ => BitConverter.UInt64BitsToDouble(Read(ref position)),
        };
    }

    private void Write(ulong value)
    {
        do
        {
            if (length % BlockSize == 0)
                blocks.Add(new byte[BlockSize]);
            byte low = (byte)(value & 0x7F);
            value >>= 7;
            blocks[^1][length++ % BlockSize] = value == 0 ? low : (byte)(low | 0x80);
        } while (value != 0);
    }

    private ulong Read(ref long position)
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = blocks[(int)(position / BlockSize)][position++ % BlockSize];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }

    private sealed class Repriced(PairList pairs, Func<double, double> cost) : IReadOnlyCollection<(int, int, double)>
    {
        public int Count => pairs.Count;

        public IEnumerator<(int, int, double)> GetEnumerator() =>
            pairs.Select(pair => (pair.Machine, pair.Job, cost(pair.Cost))).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
