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
set xrange [2.287548e+00:1.169610e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [9.248724e+00:1.071087e+02]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
set label 'divsufsort' at 5.032606e+00, 6.487675e+01 left offset 0.9, 0 font ',13' front
set label 'sais' at 5.223405e+00, 2.044410e+01 left offset 0.9, 0 font ',13' front
set label 'keyed' at 5.316410e+00, 1.409315e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 5.087780e+00, 2.185889e+01 right offset -0.9, 0 font ',13' front
$s0 << END
5.032605677 64.8767 63.8727 71.4058
END
$s1 << END
5.223404914 20.4441 19.6358 21.8251
END
$s2 << END
5.316410124 14.0931 13.8731 14.6166
END
$s3 << END
5.08778049 21.8589 21.3651 22.4043
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s2 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s3 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
