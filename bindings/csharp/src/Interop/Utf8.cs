using System;
using System.Text;

namespace LibBehavior
{
    /// <summary>Reads the library's strings. A short one that was read lately makes no garbage.</summary>
    internal static unsafe class Utf8
    {
        const int LongestKept = 256;
        const int Slots = 8192;

        // An open-addressed set, emptied when it is half full.
        [ThreadStatic] static string[] kept;
        [ThreadStatic] static int keptCount;

        public static string Read(bhv_string text)
        {
            int length = checked((int)text.length);
            if (length == 0) return "";
            if (length > LongestKept) return Encoding.UTF8.GetString(text.data, length);
            char* chars = stackalloc char[length];
            return Keep(chars, Encoding.UTF8.GetChars(text.data, length, chars, length));
        }

        public static string[] Read(bhv_strings texts) => Arrays.Make(texts.count, i => Read(texts.items[i]));

        /// <summary>Null in place of the empty string, by which the C API says "none".</summary>
        public static string ReadOptional(bhv_string text) => text.length == 0 ? null : Read(text);

        public static bool Equal(bhv_string left, string right)
        {
            int length = checked((int)left.length);
            for (int i = 0; i < length; i++)
            {
                if (left.data[i] > 0x7F) return Read(left) == right;
                if (i == right.Length || left.data[i] != right[i]) return false;
            }
            return length == right.Length;
        }

        static string Keep(char* chars, int length)
        {
            if (kept == null) kept = new string[Slots];
            if (keptCount == Slots / 2)
            {
                Array.Clear(kept, 0, Slots);
                keptCount = 0;
            }
            for (ulong slot = Hash(chars, length) % Slots; ; slot = (slot + 1) % Slots)
            {
                string candidate = kept[slot];
                if (candidate == null)
                {
                    keptCount++;
                    return kept[slot] = new string(chars, 0, length);
                }
                if (Equal(chars, length, candidate)) return candidate;
            }
        }

        /// <summary>FNV-1a, which unlike <c>GetHashCode</c> is the same in every run.</summary>
        public static ulong Hash(char* chars, int length)
        {
            ulong hash = 0xCBF29CE484222325;
            for (int i = 0; i < length; i++) hash = unchecked((hash ^ chars[i]) * 0x100000001B3);
            return hash;
        }

        static bool Equal(char* chars, int length, string other)
        {
            if (other.Length != length) return false;
            for (int i = 0; i < length; i++)
            {
                if (chars[i] != other[i]) return false;
            }
            return true;
        }
    }
}
