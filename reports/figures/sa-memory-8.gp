set encoding utf8
set terminal svg size 600,444 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-8.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on 4 real texts, up to 16.8 million' . "\n" . ' symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.289310e+00:1.171824e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [8.932878e+00:9.464612e+01]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set label 'divsufsort' at 5.036482e+00, 6.200281e+01 left offset 0.9, 0 font ',13' front
set label 'sais' at 5.243562e+00, 1.847743e+01 left offset 0.9, 0 font ',13' front
set label 'keyed' at 5.326473e+00, 1.365563e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 5.104292e+00, 2.118396e+01 right offset -0.9, 0 font ',13' front
$s0 << END
5.036482477 62.0028 61.2957 63.0974
END
$s1 << END
5.243561628 18.4774 18.2796 19.2992
END
$s2 << END
5.326473103 13.6556 13.3993 14.2946
END
$s3 << END
5.104291688 21.184 20.9093 21.8783
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s2 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s3 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
