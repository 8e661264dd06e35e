set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-11.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on 4 real texts, up to 100 million' . "\n" . ' symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.298608e+00:1.166708e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [1.396360e+01:5.037626e+01]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set label 'keyed' at 5.303216e+00, 2.209981e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 5.056938e+00, 3.182260e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.303215966 22.0998 20.9454 22.8567
END
$s1 << END
5.056938443 31.8226 29.9127 33.5842
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
