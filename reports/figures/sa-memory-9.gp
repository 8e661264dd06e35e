set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-9.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on reads.fastq, 15 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.507124e+00:3.203782e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set logscale y
set yrange [1.205357e+01:4.319675e+01]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'keyed' at 5.515674e+00, 2.014988e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 1.456265e+01, 2.517614e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.5156736 20.1499 18.0804 23.3489
END
$s1 << END
14.56264533 25.1761 24.5954 28.7978
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
